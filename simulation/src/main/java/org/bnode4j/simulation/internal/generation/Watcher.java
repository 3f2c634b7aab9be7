package org.bnode4j.simulation.internal.generation;

/** Hears how generation or preparation goes, and can stop it. It is called on the job's own thread. */
public interface Watcher {
    /** Something that the user should know, as a sentence. */
    void notice(String message);

    /** A task has come further. */
    void advanced(String task, long done, long total, String status);

    boolean shouldStop();

    /** Asks the user a question, and says no where there is nobody to ask. */
    boolean confirms(String question);
}
