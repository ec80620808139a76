package dev.cordon.internal.job.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.catalog.bundle.VendorContainer;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputContainerTest {
  private static String nameFor(String extension) {
    VendorContainer vendor = new VendorContainer("acme", "", 0, extension, List.of("audio/x-acme"));
    return OutputContainer.suggestedBy("out." + extension, List.of(vendor)).name();
  }

  @Test
  void vendorKeepsAnExtensionThatItCouldClaimFirst() {
    assertThat(nameFor("dts")).isEqualTo("acme");
    assertThat(nameFor("mp4")).isEqualTo("mp4");
    assertThat(OutputContainer.suggestedBy("out.dts", List.of()).name()).isEqualTo("dts");
  }
}
