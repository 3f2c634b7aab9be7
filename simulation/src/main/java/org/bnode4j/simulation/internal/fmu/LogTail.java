package org.bnode4j.simulation.internal.fmu;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Drains what a worker logs and prints, and keeps the last lines of each job. */
final class LogTail {
    static final String END_OF_JOB = "\0end of job";

    private static final int MAX_LINES = 8;
    private static final int MAX_LINE_BYTES = 500;
    private static final Pattern SIGNAL = Pattern.compile("#\\s+((?:SIG|EXCEPTION_)\\w+) .*");
    private static final Pattern FRAME = Pattern.compile("# C\\s+\\[([^]+]*)[^]]*]\\s*([^+]*).*");

    /**
     * The end of a job's log.
     *
     * @param crash the signal and its place, as the JVM reported them, or empty
     */
    record Excerpt(List<String> lines, String crash) {}

    private final BlockingQueue<Excerpt> finished = new LinkedBlockingQueue<>();
    private final Deque<String> lines = new ArrayDeque<>();
    private String crash = "";
    private boolean inCrashReport;

    /** Reads a stream to its end. */
    void drain(InputStream stream) {
        byte[] marker = END_OF_JOB.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (stream) {
            for (int next = stream.read(); next >= 0; next = stream.read()) {
                if (next == '\n' || next == '\r' || next == marker[0]) {
                    accept(line.toString(StandardCharsets.UTF_8));
                    line.reset();
                }
                if (next != '\n' && next != '\r' && line.size() < MAX_LINE_BYTES) {
                    line.write(next);
                }
            }
        } catch (IOException e) {
            // Ending a process closes its streams, and what came before is still worth having.
            line.reset();
        }
        accept(line.toString(StandardCharsets.UTF_8));
        accept(END_OF_JOB);
    }

    private synchronized void accept(String line) {
        if (line.equals(END_OF_JOB)) {
            finished.add(soFar());
            lines.clear();
            return;
        }
        inCrashReport |= line.startsWith("# A fatal error has been detected");
        if (inCrashReport) {
            Matcher signal = SIGNAL.matcher(line);
            Matcher frame = FRAME.matcher(line);
            if (signal.matches()) {
                crash = signal.group(1);
            } else if (frame.matches()) {
                crash += " in " + (frame.group(2).isBlank() ? frame.group(1) : frame.group(2));
            }
            return;
        }
        String text = line.replaceAll("\\p{Cntrl}", " ").strip();
        if (!text.isEmpty() && !text.equals("#") && !text.equals(lines.peekLast())) {
            lines.addLast(text);
            if (lines.size() > MAX_LINES) {
                lines.removeFirst();
            }
        }
    }

    private synchronized Excerpt soFar() {
        return new Excerpt(List.copyOf(lines), crash);
    }

    /** Returns the log of the job that has just ended. A child of a crashed FMU can hold the pipe open, hence a limit. */
    Excerpt ofLastJob() throws InterruptedException {
        return Objects.requireNonNullElseGet(finished.poll(5, TimeUnit.SECONDS), this::soFar);
    }
}
