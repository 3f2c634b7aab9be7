package org.bnode4j.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A Python interpreter, as the outside judge of the files and numbers that we produce. */
public final class Python {
    private static final Map<String, Optional<String>> FOUND = new ConcurrentHashMap<>();

    private final String executable;

    private Python(String executable) {
        this.executable = executable;
    }

    /** Returns an interpreter that can import the modules, and skips the test where there is none. */
    public static Python with(String... modules) {
        String imports = "import " + String.join(", ", modules);
        Optional<String> found = FOUND.computeIfAbsent(
                imports,
                script -> Stream.of("/usr/bin/python3", "python3")
                        .filter(candidate -> new Python(candidate).accepts(script))
                        .findFirst());
        Outside.requireTool(found.isPresent(), "no Python here can " + imports);
        return new Python(found.orElseThrow());
    }

    /** Runs a script with the arguments as {@code sys.argv[1:]} and returns what it printed. It must exit with 0. */
    public String run(String script, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(executable, "-X", "utf8", "-W", "ignore", "-"));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try (OutputStream input = process.getOutputStream()) {
                input.write(script.getBytes(UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new AssertionError("Python failed:\n" + output);
            }
            return output.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean accepts(String script) {
        try {
            run(script);
            return true;
        } catch (AssertionError | UncheckedIOException e) {
            return false;
        }
    }
}
