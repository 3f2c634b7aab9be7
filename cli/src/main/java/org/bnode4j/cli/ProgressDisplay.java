package org.bnode4j.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows the task under way: as a bar with the time left on a terminal, and as a line now and then elsewhere. */
final class ProgressDisplay {
    private static final int REDRAW_MILLIS = 200;
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(10);
    private static final int WIDEST = 110;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter err;
    private final int columns;
    private @Nullable ProgressBar bar;
    private String task = "";
    private long firstDone;
    private long started;
    private long lastLine;

    /** Whether a bar stands on the terminal's last line. The bar's own thread draws it. */
    private boolean drawn;

    ProgressDisplay(PrintWriter err, int columns) {
        this.err = err;
        this.columns = Math.min(columns, WIDEST);
    }

    void show(String current, long done, long total, String status) {
        long now = System.nanoTime();
        if (!current.equals(task)) {
            end();
            task = current;
            firstDone = done;
            started = now;
            lastLine = now;
            if (columns > 0) {
                bar = newBar(done, total);
            } else {
                interject(task + "...");
            }
        }
        if (bar != null) {
            bar.stepTo(done).setExtraMessage(status);
        } else if (now - lastLine >= BETWEEN_LINES.toNanos() && done > firstDone) {
            lastLine = now;
            long left =
                    Math.round((double) (now - started) / 1e9 * (double) (total - done) / (double) (done - firstDone));
            interject(String.format(
                    Locale.ROOT,
                    "%s: %d of %d, at most %d:%02d:%02d left%s",
                    task,
                    done,
                    total,
                    left / 3600,
                    left / 60 % 60,
                    left % 60,
                    status.isEmpty() ? "" : ", " + status));
        }
    }

    /** Prints a line above the bar. */
    synchronized void interject(String line) {
        err.println(drawn ? CLEAR_LINE + line : line);
        drawn = false;
    }

    /** Ends the task under way, and leaves its bar standing if nothing was printed over it. */
    void end() {
        ProgressBar ending = bar;
        bar = null;
        task = "";
        if (ending != null) {
            ending.close();
        }
        synchronized (this) {
            if (drawn) {
                err.println();
                drawn = false;
            }
        }
    }

    private ProgressBar newBar(long done, long total) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, columns - 1))
                .build();
    }

    private synchronized void draw(String text) {
        if (!text.isBlank()) {
            err.print(CLEAR_LINE + text);
            err.flush();
            drawn = true;
        }
    }
}
