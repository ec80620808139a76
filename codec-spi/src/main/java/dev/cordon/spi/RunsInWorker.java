package dev.cordon.spi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Requirement;

/**
 * Marks a class of a bundle that belongs in a worker. bnd turns it into a requirement that only a
 * worker satisfies, so the bundle can't start in an application's container by accident.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.PACKAGE})
@Requirement(namespace = RunsInWorker.NAMESPACE, name = "worker", version = "1.0.0")
public @interface RunsInWorker {
  /** The namespace of the requirement. */
  String NAMESPACE = "dev.cordon.process";
}
