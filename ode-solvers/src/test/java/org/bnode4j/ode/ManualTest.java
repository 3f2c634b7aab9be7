package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @Test
    void theExampleCompilesAndMatchesTheClosedForm(@TempDir Path folder) throws Exception {
        String[] blocks = Files.readString(Outside.projectRoot().resolve("docs/solvers.md"))
                .split("```java\n", -1);
        assertThat(blocks).hasSize(2);
        String[] parts = blocks[1].substring(0, blocks[1].indexOf("```")).split("\n\n", 2);
        Path source = Files.writeString(folder.resolve("Example.java"), """
                %s
                public class Example {
                    public static double[] run() {
                        %s
                        return new double[] {path[2][0], byK[0], byStart[0], byStart[1]};
                    }
                }
                """.formatted(parts[0], parts[1]));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            // The position is x0 cos(w t) + v0 sin(w t) / w, with w = sqrt(k).
            assertThat((double[]) loader.loadClass("Example").getMethod("run").invoke(null))
                    .containsExactly(
                            new double[] {Math.cos(2), -Math.sin(2) / 4, Math.cos(2), Math.sin(2) / 2}, within(1e-5));
        }
    }
}
