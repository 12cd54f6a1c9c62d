package dev.volley.engine.call;

import dev.volley.engine.body.Reply;
import java.util.function.Consumer;

/** Takes the outcome of a step. At most one method is called, once, and perhaps none if the scope is closed. */
public interface Callback {
    /** Takes a response of any status. */
    void onReply(Reply reply);

    void onFailure(Failure failure);

    static Callback of(Consumer<Reply> onReply, Consumer<Failure> onFailure) {
        return new Callback() {
            @Override
            public void onReply(Reply reply) {
                onReply.accept(reply);
            }

            @Override
            public void onFailure(Failure failure) {
                onFailure.accept(failure);
            }
        };
    }
}
