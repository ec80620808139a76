package __package__;

import dev.cordon.kit.CordonExtension;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class BundleTest {
  /** Tests of your own reach the installed bundle through {@code CORDON.cordon()}. */
  @RegisterExtension
  static final CordonExtension CORDON = CordonExtension.forBundle(Path.of("target/classes"));

  @TestFactory
  Stream<DynamicNode> passesTheGateAndKeepsTheContract() {
    return CORDON.tests();
  }
}
