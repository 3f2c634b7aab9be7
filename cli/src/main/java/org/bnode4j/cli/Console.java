package org.bnode4j.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.bnode4j.api.Progress;

/** The user's two streams, with the progress display on standard error, and Ctrl-C. */
final class Console implements Progress {
    /** How long Ctrl-C waits for a job to store what it has. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final PrintWriter out;
    final PrintWriter err;
    private final ProgressDisplay display;
    private final boolean onTerminal;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean interrupted;
    private volatile boolean listening;

    /** {@code columns} is the width of the terminal on standard error, or 0 where there is none. */
    Console(PrintWriter out, PrintWriter err, int columns) {
        this.out = out;
        this.err = err;
        this.onTerminal = columns > 0 && Boolean.getBoolean("bnode.terminal.input");
        this.display = new ProgressDisplay(err, columns);
    }

    /** Shows the libraries' log lines as notices, and lets Ctrl-C wait for a job that listens for it. */
    void takeOverProcess() {
        Logger root = Logger.getLogger("");
        Stream.of(root.getHandlers()).forEach(root::removeHandler);
        root.addHandler(new Handler() {
            @Override
            public void publish(LogRecord entry) {
                notice(new SimpleFormatter().formatMessage(entry));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
        Runtime.getRuntime().addShutdownHook(new Thread(this::awaitJob));
    }

    /** Tells that the command has printed its last line. */
    void finished() {
        display.end();
        finished.countDown();
    }

    /** Prints why a command ends, below the bar of the task that it was at. */
    void explain(String message) {
        display.end();
        notice(message);
    }

    /** Prints a result. */
    void print(Object result) {
        display.end();
        out.println(printable(result.toString()));
    }

    @Override
    public void notice(String message) {
        display.interject(printable(message));
    }

    @Override
    public void advanced(String task, long done, long total, String status) {
        display.show(task, done, total, status);
    }

    @Override
    public boolean confirms(String question) {
        if (!onTerminal) {
            return false;
        }
        display.end();
        err.print(printable(question) + " [y/N] ");
        err.flush();
        try {
            String answer = new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())).readLine();
            return answer != null && answer.strip().matches("(?i)y|yes");
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public boolean shouldStop() {
        listening = true;
        return interrupted;
    }

    private void awaitJob() {
        interrupted = true;
        try {
            if (listening && !finished.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                notice("The job did not stop in time. What it last stored is kept.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Names come from users' files, and must not reach a terminal as its control codes. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }
}
