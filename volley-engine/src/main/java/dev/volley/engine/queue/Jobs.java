package dev.volley.engine.queue;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * All jobs that have not been delivered, ordered by when the timer must next look at them. They lie in several
 * binary heaps, so that callers on different threads seldom share a lock.
 */
final class Jobs {
    private static final int STRIPES = 16;
    /** A blocked socket ignores an interrupt, so the timer looks for one this often. */
    private static final long INTERRUPT_CHECK_NANOS = MILLISECONDS.toNanos(20);

    private final List<Heap> heaps = Stream.generate(Heap::new).limit(STRIPES).toList();

    void add(Job job) {
        heapOf(job).add(job);
    }

    void remove(Job job) {
        heapOf(job).remove(job);
    }

    /** Call this after changing what the timer has to do for the job. */
    void reschedule(Job job) {
        heapOf(job).reschedule(job);
    }

    /** Returns the jobs that are due. Each is not due again until it is rescheduled. */
    List<Job> takeDue(long now) {
        List<Job> due = new ArrayList<>();
        heaps.forEach(heap -> heap.takeDue(now, due));
        return due;
    }

    List<Job> snapshot() {
        List<Job> all = new ArrayList<>();
        heaps.forEach(heap -> heap.copyTo(all));
        return all;
    }

    /** The test runs under a lock, so it must not be the application's. */
    boolean anyMatch(Predicate<Job> test) {
        return heaps.stream().anyMatch(heap -> heap.anyMatch(test));
    }

    private Heap heapOf(Job job) {
        return heaps.get(job.stripe & (STRIPES - 1));
    }

    private static final class Heap {
        private static final int SMALL = 1024;

        private final ArrayList<Job> jobs = new ArrayList<>();
        private int peak;

        synchronized void add(Job job) {
            job.dueNanos = job.deadlineNanos;
            jobs.add(job);
            peak = Math.max(peak, jobs.size());
            settle(job, jobs.size() - 1);
        }

        synchronized void remove(Job job) {
            int index = job.heapIndex;
            if (index < 0) {
                return;
            }
            job.heapIndex = -1;
            Job last = jobs.remove(jobs.size() - 1);
            if (last != job) {
                settle(last, index);
            }
            if (peak > SMALL && jobs.size() < peak / 4) {
                jobs.trimToSize();
                peak = jobs.size();
            }
        }

        synchronized void reschedule(Job job) {
            if (job.heapIndex >= 0) {
                long check =
                        job.inExchange && job.recipient.hasCaller() ? Job.now() + INTERRUPT_CHECK_NANOS : Job.NEVER;
                job.dueNanos = Math.min(job.deadlineNanos, Math.min(job.resumeNanos, check));
                settle(job, job.heapIndex);
            }
        }

        synchronized void takeDue(long now, List<Job> due) {
            while (!jobs.isEmpty() && jobs.get(0).dueNanos <= now) {
                Job job = jobs.get(0);
                due.add(job);
                job.dueNanos = Job.NEVER;
                settle(job, 0);
            }
        }

        synchronized void copyTo(List<Job> all) {
            all.addAll(jobs);
        }

        synchronized boolean anyMatch(Predicate<Job> test) {
            return jobs.stream().anyMatch(test);
        }

        /** Moves the job up or down from the index to where it belongs. */
        private void settle(Job job, int from) {
            int index = from;
            while (index > 0 && jobs.get((index - 1) / 2).dueNanos > job.dueNanos) {
                place(jobs.get((index - 1) / 2), index);
                index = (index - 1) / 2;
            }
            for (int child = 2 * index + 1; child < jobs.size(); child = 2 * index + 1) {
                boolean right = child + 1 < jobs.size() && jobs.get(child + 1).dueNanos < jobs.get(child).dueNanos;
                int earlier = right ? child + 1 : child;
                if (jobs.get(earlier).dueNanos >= job.dueNanos) {
                    break;
                }
                place(jobs.get(earlier), index);
                index = earlier;
            }
            place(job, index);
        }

        private void place(Job job, int index) {
            jobs.set(index, job);
            job.heapIndex = index;
        }
    }
}
