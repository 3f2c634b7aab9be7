package org.bnode4j.api;

/** Hears how a job goes and can stop it. It is called on the job's own thread. */
public interface Progress {
    /** Something that the user should know, as a sentence. By default it is logged. */
    default void notice(String message) {
        System.getLogger(Jobs.class.getName()).log(System.Logger.Level.INFO, message);
    }

    /**
     * A task has come further. It may end before its total, and the next call then names another.
     *
     * @param status a few words on its state, such as the latest loss
     */
    default void advanced(String task, long done, long total, String status) {}

    /** Answers a question, such as whether to replace a raw file. By default the answer is no. */
    default boolean confirms(String question) {
        return false;
    }

    /** Is asked often during long work. When it says yes, the job keeps what it has and throws a {@link JobException}. */
    default boolean shouldStop() {
        return false;
    }
}
