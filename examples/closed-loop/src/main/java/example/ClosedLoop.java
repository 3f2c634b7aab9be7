package example;

import java.nio.file.Path;
import java.util.Locale;
import org.bnode4j.runtime.Inputs;
import org.bnode4j.runtime.Simulation;
import org.bnode4j.runtime.Surrogate;

/** A PI controller holds the rod's fourth segment at 390 K by setting the temperature of its left end. */
public final class ClosedLoop {
    public static void main(String[] arguments) {
        try (Surrogate surrogate = Surrogate.load(Path.of(arguments[0]))) {
            double dt = surrogate.manifest().sampleSpacing().orElseThrow();
            Inputs start = new Inputs().control("T_a", 370).control("T_b", 350);
            surrogate.manifest().states().forEach(state -> start.initialState(state.name(), state.mean()));
            Simulation rod = surrogate.start(start);

            double integral = 0;
            for (int k = 1; k <= 500; k++) {
                double error = 390 - rod.get("T[4]");
                integral += error * dt;
                double heater = Math.max(280, Math.min(470, 370 + 2 * error + 30 * integral));
                rod.set("T_a", heater).step(dt);
                if (k % 50 == 0) {
                    System.out.printf(Locale.ROOT, "%.1f s: T_a %.1f K, T[4] %.1f K%n", rod.time(), heater, rod.get("T[4]"));
                    rod.extrapolations().forEach(System.err::println);
                }
            }
        }
    }
}
