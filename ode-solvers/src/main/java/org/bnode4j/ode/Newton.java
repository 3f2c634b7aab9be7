package org.bnode4j.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Solves the implicit stages of one step: {@code slope = f(base + factor * slope)}, where the factor is the step size
 * times the tableau's diagonal. Each row iterates by itself, in doubles and unrecorded, and the stages share a Jacobian.
 */
final class Newton {
    private final Dynamics dynamics;
    private final Tape tape;
    private final BackwardReport backward;
    private final Convergence convergence;
    private final double[] factors;
    private final @Nullable IterationMatrix[] matrices;
    private final Failure.@Nullable Cause[] troubles;
    private final int[] evaluations;
    private final int[] jacobians;

    Newton(Solver solver, Dynamics dynamics, Tape tape, double[] sizes, BackwardReport backward) {
        double diagonal = solver.method().scheme().tableau().diagonal;
        this.dynamics = dynamics;
        this.tape = tape;
        this.backward = backward;
        this.convergence = new Convergence(solver, tape.backend().epsilon());
        this.factors = Arrays.stream(sizes).map(size -> size * diagonal).toArray();
        this.matrices = new IterationMatrix[sizes.length];
        this.troubles = new Failure.Cause[sizes.length];
        this.evaluations = new int[sizes.length];
        this.jacobians = new int[sizes.length];
    }

    /** Returns a stage's slope, from a guess of its state. The slope of a row that rests or is in trouble is 0. */
    Tensor slope(Moment moment, Tensor base, double[][] guess) {
        // The rule outlives this object, and must not keep its matrices alive.
        ImplicitGradient rule = new ImplicitGradient(dynamics, moment, base, factors, backward);
        return tape.withGradient(() -> List.of(tape.constant(iterate(moment, Rows.read(base), guess))), rule)
                .get(0);
    }

    Tensor stateOf(Tensor base, Tensor slope) {
        return ImplicitGradient.stateOf(base, factors, slope);
    }

    private double[][] iterate(Moment moment, double[][] base, double[][] states) {
        int rows = base.length;
        int size = base[0].length;
        double[][] slopes = new double[rows][size];
        double[][] changes = new double[rows][0];
        Convergence.Next[] next = new Convergence.Next[rows];
        for (int row = 0; row < rows; row++) {
            boolean active = factors[row] != 0 && troubles[row] == null;
            next[row] = !active
                    ? Convergence.Next.FINISH
                    : matrices[row] == null ? Convergence.Next.RENEW : Convergence.Next.ITERATE;
            for (int i = 0; active && i < size; i++) {
                slopes[row][i] = (states[row][i] - base[row][i]) / factors[row];
            }
        }
        for (int iteration = 1; Rows.any(rows, row -> next[row] != Convergence.Next.FINISH); iteration++) {
            double[][] values = evaluate(moment, states, row -> next[row] == Convergence.Next.RENEW);
            for (int row = 0; row < rows; row++) {
                if (next[row] == Convergence.Next.FINISH) {
                    continue;
                }
                evaluations[row]++;
                double[] residual = new double[size];
                for (int i = 0; i < size; i++) {
                    residual[i] = factors[row] * (values[row][i] - slopes[row][i]);
                }
                double[] change = damped(row, residual);
                double[] moved = states[row].clone();
                Arrays.setAll(moved, i -> moved[i] + change[i]);
                boolean oldJacobian = next[row] == Convergence.Next.ITERATE;
                next[row] = convergence.judge(iteration, base[row], moved, residual, change, changes[row]);
                if (oldJacobian && next[row] == Convergence.Next.RENEW) {
                    continue; // A Jacobian that no longer fits may have led far astray, so this change is dropped.
                }
                for (int i = 0; i < size; i++) {
                    slopes[row][i] += change[i] / factors[row];
                }
                states[row] = moved;
                changes[row] = change;
                if (next[row] == Convergence.Next.GIVE_UP) {
                    troubles[row] =
                            Rows.isFinite(values[row]) ? Failure.Cause.NO_CONVERGENCE : Failure.Cause.NOT_FINITE;
                    next[row] = Convergence.Next.FINISH;
                    Arrays.fill(slopes[row], 0);
                }
            }
        }
        return slopes;
    }

    /** Returns the field's values, and renews the matrices of some rows. */
    private double[][] evaluate(Moment moment, double[][] states, IntPredicate renewed) {
        Scope scope = tape.scope();
        try (scope) {
            Tensor at = tape.constant(states);
            if (Rows.any(states.length, renewed)) {
                double[][][] all = dynamics.jacobians(moment, at, renewed);
                IntStream.range(0, states.length).filter(renewed).forEach(row -> {
                    matrices[row] = new IterationMatrix(all[row], factors[row], false);
                    jacobians[row]++;
                });
            }
            return Rows.read(dynamics.derivative(moment, at));
        }
    }

    /** Returns {@code inverse(I - factor * J) * vector} for a row that moves. */
    double[] damped(int row, double[] vector) {
        return Objects.requireNonNull(matrices[row]).solve(vector);
    }

    Optional<Failure.Cause> trouble(int row) {
        return Optional.ofNullable(troubles[row]);
    }

    Statistics addWork(int row, Statistics to) {
        return to.plusWork(evaluations[row], jacobians[row]);
    }
}
