package org.bnode4j.training.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UserPathsTest {
    @Test
    void takesTheAddressesThatMlflowShows() {
        Path here = Path.of("/work");
        assertThat(UserPaths.resolve(here, "file:///runs/a b.pt", null)).isEqualTo(Path.of("/runs/a b.pt"));
        assertThat(UserPaths.resolve(here, "mlflow-artifacts:/0/ab/m.pt", "file:///store"))
                .isEqualTo(Path.of("/store/0/ab/m.pt"));
        assertThatThrownBy(() -> UserPaths.resolve(here, "mlflow-artifacts:/0/ab/m.pt", null))
                .hasMessageContaining("set MLFLOW_ARTIFACTS_DESTINATION");
    }
}
