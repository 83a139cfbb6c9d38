package org.scmlink.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.Kernel;

class SpotCheckTest {
    @Test
    @Tag("system")
    void aDisagreementEndsTheStreamOnceACheckIsDue() throws InterruptedException {
        SpotCheck check = new SpotCheck(Kernel.VECTOR);
        SpotCheck needless = new SpotCheck(Kernel.SCALAR);
        assertThat(check.isDue() || needless.isDue()).isFalse();
        Thread.sleep(3100);
        assertThat(needless.isDue()).isFalse();
        assertThatThrownBy(() -> check.ifDue(() -> false)).hasMessageContaining("--kernel scalar");
    }
}
