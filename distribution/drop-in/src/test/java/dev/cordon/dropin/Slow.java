package dev.cordon.dropin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIf;

/** Marks tests of the slow tier. The one of {@code itests} is built after this module. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
@EnabledIf(
    value = "dev.cordon.dropin.Slow$Tier#isOn",
    disabledReason = "in the slow tier: run ./mvnw verify -Dslow")
@interface Slow {
  final class Tier {
    private Tier() {}

    static boolean isOn() {
      return System.getProperty("slow") != null || System.getProperty("test") != null;
    }
  }
}
