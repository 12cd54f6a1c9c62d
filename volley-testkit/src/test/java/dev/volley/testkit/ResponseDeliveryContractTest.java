package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.ResponseDelivery;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ResponseDeliveryContractTest {
    @Test
    void aDeliveryOnThePostersThreadPasses() {
        assertEquals(List.of(), SuiteRun.failuresOf(Direct.class));
    }

    @Test
    void aDeliveryThatRunsTasksTwiceFails() {
        assertTrue(SuiteRun.failuresOf(Twice.class).contains("tasksPostedFromManyThreadsEachRunOnce"));
    }

    @Test
    void aDeliveryThatDropsWaitingTasksOnCloseFails() {
        assertTrue(SuiteRun.failuresOf(Dropping.class).contains("closingNeitherWaitsForTasksNorDropsThem"));
    }

    static class Direct extends ResponseDeliveryContract {
        @Override
        protected ResponseDelivery createDelivery() {
            return Runnable::run;
        }
    }

    abstract static class Broken extends ResponseDeliveryContract {
        @Override
        Duration patience() {
            return Duration.ofMillis(300);
        }
    }

    static class Twice extends Broken {
        @Override
        protected ResponseDelivery createDelivery() {
            return task -> {
                task.run();
                task.run();
            };
        }
    }

    static class Dropping extends Broken {
        @Override
        protected ResponseDelivery createDelivery() {
            ExecutorService thread = Executors.newSingleThreadExecutor();
            return new ResponseDelivery() {
                @Override
                public void post(Runnable task) {
                    var unused = thread.submit(task);
                }

                @Override
                public void close() {
                    thread.shutdownNow();
                }
            };
        }
    }
}
