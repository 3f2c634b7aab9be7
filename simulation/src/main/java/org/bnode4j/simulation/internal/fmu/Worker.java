package org.bnode4j.simulation.internal.fmu;

import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bnode4j.nn.Tape;
import org.bnode4j.ode.Solver;
import org.bnode4j.simulation.SimulationException;
import org.hipparchus.linear.LUDecomposition;

/** A worker process as its parent sees it, with a temporary folder and a copy of the FMU of its own. */
final class Worker implements AutoCloseable {
    private static final int START_SECONDS = 120;
    private static final int TIDY_SECONDS = 5;

    /** How a job ended. */
    sealed interface Result {
        /** The recorded values, as {@code [slot][time]}. */
        record Done(Reply.Values values) implements Result {}

        /** A phrase, and the last lines of the log. */
        record Failed(String cause, List<String> log) implements Result {}

        /** The timeout passed, before or after the FMU was initialised. */
        record Late(boolean initialised) implements Result {}
    }

    private final Path folder;
    private final Process process;
    private final ObjectOutputStream jobs;
    private final BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();
    private final LogTail log = new LogTail();
    private boolean ready;

    private Worker(Path folder) throws IOException {
        this.folder = folder;
        process = launcher(folder).start();
        jobs = new ObjectOutputStream(process.getOutputStream());
    }

    static Worker start(Archive archive) throws InterruptedException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        Path folder = null;
        Worker worker = null;
        try {
            folder = Files.createTempDirectory(temporary, "bnode-fmu-").toAbsolutePath();
            worker = new Worker(folder);
            worker.prepare(archive);
            return worker;
        } catch (IOException e) {
            throw new SimulationException("A process for the FMU cannot be started in " + temporary + ": " + e, e);
        } finally {
            if (worker != null && !worker.ready) {
                worker.close();
            } else if (worker == null && folder != null) {
                Folders.delete(folder.toFile());
            }
        }
    }

    private void prepare(Archive archive) throws InterruptedException {
        background("fmu log", () -> log.drain(process.getErrorStream()));
        background("fmu replies", this::readReplies);
        archive.unpackInto(folder.resolve("fmu"));
        ready = replies.poll(START_SECONDS, TimeUnit.SECONDS) == Reply.Signal.READY;
        if (!ready) {
            throw new IllegalStateException("The process for the FMU did not start. Its last lines were:\n  "
                    + String.join("\n  ", log.ofLastJob().lines()));
        }
    }

    private static ProcessBuilder launcher(Path folder) throws IOException {
        Path work = Files.createDirectory(folder.resolve("work"));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmn16m",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=crash.log",
                "--enable-native-access=ALL-UNNAMED",
                "-Djna.encoding=UTF-8",
                "-Djna.tmpdir=" + folder,
                // This spares JNA a run of ldconfig.
                "-Djna.platform.library.path=",
                "-cp",
                classPath(),
                WorkerMain.class.getName(),
                folder.toString());
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().put("TMPDIR", work.toString());
        return builder.directory(work.toFile());
    }

    /** Puts the homes of the worker's own classes first, as they may have come from another class loader. */
    private static String classPath() {
        Stream<Path> own = Stream.of(Worker.class, Native.class, Solver.class, Tape.class, LUDecomposition.class)
                .flatMap(type -> home(type).stream());
        Stream<Path> inherited = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> new File(entry).getAbsoluteFile().toPath());
        return Stream.concat(own, inherited)
                .map(Path::toString)
                .distinct()
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static Optional<Path> home(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        try {
            return source == null || !source.getLocation().getProtocol().equals("file")
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static void background(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }

    private void readReplies() {
        try (InputStream in = process.getInputStream()) {
            int next;
            do {
                next = in.read();
            } while (next > WorkerMain.FIRST_BYTE);
            ObjectInputStream objects = new ObjectInputStream(in);
            while (true) {
                replies.add((Reply) objects.readObject());
            }
        } catch (IOException | ClassNotFoundException | RuntimeException | OutOfMemoryError e) {
            replies.add(Reply.Signal.GONE);
        }
    }

    /** Tells whether the worker can take a job. One that cannot must be closed. */
    boolean isReady() {
        return ready;
    }

    Result run(Job job, double timeoutSeconds) throws InterruptedException {
        ready = false;
        try {
            jobs.writeObject(job);
            jobs.reset();
            jobs.flush();
        } catch (IOException e) {
            return crash();
        }
        long start = System.nanoTime();
        long allowed = (long) (timeoutSeconds * 1e9);
        Reply reply = replies.poll(allowed, TimeUnit.NANOSECONDS);
        boolean initialised = reply == Reply.Signal.INITIALISED;
        if (initialised) {
            reply = replies.poll(allowed - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
        }
        if (reply == null) {
            return new Result.Late(initialised);
        }
        if (reply == Reply.Signal.GONE) {
            return crash();
        }
        List<String> lines = log.ofLastJob().lines();
        ready = replies.poll(TIDY_SECONDS, TimeUnit.SECONDS) == Reply.Signal.READY;
        return reply instanceof Reply.Values values
                ? new Result.Done(values)
                : new Result.Failed(((Reply.Refusal) reply).cause(), lines);
    }

    private Result crash() throws InterruptedException {
        LogTail.Excerpt excerpt = log.ofLastJob();
        String how = excerpt.crash();
        if (how.isEmpty() && process.waitFor(TIDY_SECONDS, TimeUnit.SECONDS)) {
            how = switch (process.exitValue()) {
                case 128 + 6 -> "SIGABRT";
                case 128 + 9 -> "SIGKILL, as when memory runs out";
                case 128 + 11 -> "SIGSEGV";
                default -> "exit code " + process.exitValue();
            };
        }
        return new Result.Failed("its process crashed" + (how.isEmpty() ? "" : " (" + how + ")"), excerpt.lines());
    }

    /** Ends the process and whatever it has started, and deletes its folder. */
    @Override
    public void close() {
        ready = false;
        List<ProcessHandle> started = process.descendants().toList();
        process.destroyForcibly();
        started.forEach(ProcessHandle::destroyForcibly);
        process.onExit()
                .completeOnTimeout(process, TIDY_SECONDS, TimeUnit.SECONDS)
                .join();
        Folders.delete(folder.toFile());
    }
}
