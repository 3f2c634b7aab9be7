package org.bnode4j.simulation.internal.fmu;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The program of a worker process. It reads {@link Job}s and writes {@link Reply}s on pipes that it takes away from
 * standard input and output before any FMU is loaded. When the first pipe closes, as it does however the parent ends,
 * the worker deletes its folder and ends, even in the middle of a job.
 */
final class WorkerMain {
    /** Precedes the replies, as the JVM may print to standard output while it starts. */
    static final int FIRST_BYTE = 0;

    private static final long STACK_BYTES = 256L << 20;
    private static final PrintStream LOG =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);

    private final Path folder;
    private final ObjectOutputStream replies;
    private final BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();

    private WorkerMain(Path folder, OutputStream out) throws IOException {
        this.folder = folder;
        out.write(FIRST_BYTE);
        replies = new ObjectOutputStream(out);
    }

    /** Takes the worker's folder, which has the unpacked FMU in {@code fmu} and the working folder in {@code work}. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Path folder = Path.of(arguments[0]);
        InputStream in = CLibrary.takeInput();
        CLibrary.isolate();
        try {
            WorkerMain worker = new WorkerMain(folder, CLibrary.takeOutput());
            // Generated models keep large arrays on the stack.
            Thread thread = new Thread(null, worker::serve, "fmu", STACK_BYTES);
            thread.setUncaughtExceptionHandler((failed, e) -> {
                LOG.println(e);
                Runtime.getRuntime().halt(1);
            });
            thread.start();
            ObjectInputStream requests = new ObjectInputStream(in);
            while (true) {
                worker.jobs.add((Job) requests.readObject());
            }
        } finally {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            Folders.delete(folder.toFile());
            CLibrary.exit();
        }
    }

    /** Passes on a message of the FMU, at once, since it may be its last. */
    static void log(int status, String message) {
        LOG.println(status == Instance.OK ? message : Instance.statusName(status) + ": " + message);
    }

    private void serve() {
        Wear wear = new Wear();
        send(Reply.Signal.READY);
        try {
            while (true) {
                boolean clean = run(jobs.take());
                Folders.empty(folder.resolve("work").toFile());
                send(clean && !wear.isWornAfterJob() ? Reply.Signal.READY : Reply.Signal.WORN);
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Replies before the FMU is freed, so that a crash there costs nothing, and tells whether freeing went well. */
    private boolean run(Job job) {
        Path fmu = folder.resolve("fmu");
        Path library = fmu.resolve(job.library());
        CLibrary.reset();
        Instance instance = null;
        Reply reply;
        try {
            instance = job.binary().version() == 2
                    ? new Fmi2Instance(job.binary(), library)
                    : new Fmi3Instance(job.binary(), library);
            reply = new Reply.Values(
                    Drive.run(job, instance, fmu.resolve("resources"), () -> send(Reply.Signal.INITIALISED)));
        } catch (FmiException e) {
            reply = new Reply.Refusal(String.valueOf(e.getMessage()));
        }
        CLibrary.flush();
        LOG.println(LogTail.END_OF_JOB);
        send(reply);
        try {
            if (instance != null) {
                instance.close();
            }
            return true;
        } catch (FmiException e) {
            return false;
        }
    }

    private void send(Reply reply) {
        try {
            replies.writeObject(reply);
            replies.reset();
            replies.flush();
        } catch (IOException e) {
            // The parent is gone, which the main thread is about to act on.
            jobs.clear();
        }
    }
}
