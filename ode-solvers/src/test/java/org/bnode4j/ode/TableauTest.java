package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the coefficients against Butcher's conditions, one for each rooted tree. */
class TableauTest {
    /** A tree as a tableau sees it: its elementary weight at each stage. */
    private record Tree(int order, double density, List<Double> weights) {}

    /** Grows every tree by grafting one onto the root of another. A tree may come more than once, which does no harm. */
    private static List<Tree> trees(Tableau tableau, int order) {
        List<Tree> trees = new ArrayList<>(List.of(new Tree(1, 1, Collections.nCopies(tableau.stages(), 1.0))));
        for (int size = 2; size <= order; size++) {
            List<Tree> smaller = List.copyOf(trees);
            for (Tree stock : smaller) {
                for (Tree branch : smaller) {
                    if (stock.order + branch.order == size) {
                        trees.add(new Tree(
                                size,
                                stock.density / stock.order * branch.density * size,
                                IntStream.range(0, tableau.stages())
                                        .mapToObj(i -> stock.weights.get(i)
                                                * (dot(tableau.a(i), branch)
                                                        + (i == 0 ? 0 : tableau.diagonal * branch.weights.get(i))))
                                        .toList()));
                    }
                }
            }
        }
        return trees;
    }

    private static double dot(double[] weights, Tree tree) {
        return IntStream.range(0, weights.length)
                .mapToDouble(j -> weights[j] * tree.weights.get(j))
                .sum();
    }

    private static int orderOf(Tableau tableau, ToDoubleFunction<Tree> defect) {
        return trees(tableau, tableau.order() + 2).stream()
                        .filter(tree -> Math.abs(defect.applyAsDouble(tree)) > 1e-12)
                        .mapToInt(Tree::order)
                        .min()
                        .orElseThrow()
                - 1;
    }

    @ParameterizedTest
    @CsvSource({
        "EULER, 1",
        "MIDPOINT, 2",
        "HEUN2, 2",
        "HEUN3, 3",
        "RK4, 4",
        "ADAPTIVE_HEUN, 2",
        "FEHLBERG2, 2",
        "BOSH3, 3",
        "DOPRI5, 5",
        "TSIT5, 5",
        "DOPRI8, 8",
        "IMPLICIT_EULER, 1",
        "TRAPEZOID, 2",
        "TRBDF2, 2",
        "KVAERNO5, 5"
    })
    void theStepHasExactlyThePublishedOrder(Method method, int order) {
        Tableau tableau = method.scheme().tableau();
        assertThat(tableau.order()).isEqualTo(order);
        assertThat(orderOf(tableau, tree -> dot(tableau.b(), tree) - 1 / tree.density))
                .isEqualTo(order);
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#adaptive")
    void theEstimateGrowsWithThePowerThatTheControllerAssumes(Method method) {
        Scheme.Estimate estimate = method.scheme().estimate();
        assertThat(orderOf(method.scheme().tableau(), tree -> dot(estimate.weights, tree)))
                .isEqualTo(estimate.power - 1);
    }

    @ParameterizedTest
    @CsvSource({"ADAPTIVE_HEUN, 2", "FEHLBERG2, 2", "BOSH3, 3", "DOPRI5, 4", "TSIT5, 4", "DOPRI8, 5"})
    void theInterpolantHasItsOrderAndEndsOnTheStep(Method method, int order) {
        Tableau tableau = method.scheme().tableau();
        Interpolant interpolant = method.scheme().interpolant();
        for (double share : new double[] {0.1, 0.37, 0.8}) {
            double[] weights = interpolant.weights(share);
            assertThat(orderOf(tableau, tree -> dot(weights, tree) - Math.pow(share, tree.order) / tree.density))
                    .isEqualTo(order);
        }
        assertThat(interpolant.weights(1)).containsExactly(tableau.b(), within(1e-12));
    }

    @Test
    void aRowThatMissesItsNodeIsRefused() {
        assertThatThrownBy(() -> new Tableau(2, new double[] {0, 0.5}, new double[][] {{}, {0.4}}, new double[] {0, 1}))
                .hasMessageContaining("Row 1");
    }
}
