package dev.cordon.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.jdk.wire.FailureCoder;
import dev.cordon.jdk.wire.MetadataTree;
import dev.cordon.jdk.wire.ProfileTag;
import dev.cordon.jdk.wire.RasterCoder;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import java.awt.image.DataBuffer;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the host makes of replies that no honest worker sends. */
class HostileReplyTest {
  private static WireIn received(WireOut out) {
    return new WireIn(() -> out.take(7), 1 << 20);
  }

  private static WireIn raster(int side, int stride, int offset, int size) {
    WireOut out = new WireOut().putInt(DataBuffer.TYPE_BYTE).putInt(side).putInt(side);
    out.putInt(stride).putText("COMPONENT").putInt(1).putInts(0).putInts(offset);
    return received(
        out.putInt(0).putInt(0).putInt(size).putAll(MemorySegment.ofArray(new byte[16])));
  }

  @ParameterizedTest
  @CsvSource({
    "4, 4, 0, 15", // The buffer is too short.
    "4, 4, 1, 16", // The last sample lies beyond it.
    "4, 4, -1, 16",
    "4, 1431655766, 0, 16", // The last row's offset overflows to a small one.
    "4, 4, 0, 2000000000", // A small picture claims a large buffer.
    "5, 5, 0, 25" // The samples end early.
  })
  void rasterThatDoesNotFitItsBufferIsRefused(int side, int stride, int offset, int size) {
    assertThat(RasterCoder.read(raster(4, 4, 0, 16), 100).getWidth()).isEqualTo(4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RasterCoder.read(raster(side, stride, offset, size), 100));
  }

  @Test
  void limitsHoldBeforeAnythingIsAllocated() {
    assertThatThrownBy(() -> RasterCoder.read(raster(40_000, 40_000, 0, 1_600_000_000), 100))
        .hasMessageContaining("max-image-pixels");
    assertThatThrownBy(() -> received(new WireOut().putInt(Integer.MAX_VALUE)).getText())
        .hasMessageContaining("max-metadata-mib");
  }

  private static MetadataTree carried(IIOMetadataNode node) {
    WireOut out = new WireOut();
    MetadataTree.of(node).writeTo(out, unused -> {});
    return MetadataTree.readFrom(received(out), () -> null);
  }

  @Test
  void treeIsShallowAndNamesNoClassToLoad() {
    String baseline = BaselineTIFFTagSet.class.getName();
    IIOMetadataNode root = new IIOMetadataNode("TIFFIFD");
    root.setAttribute("tagSets", "java.lang.Runtime," + baseline);
    assertThat(carried(root).toNode().getAttribute("tagSets")).isEqualTo(baseline);
    Stream.iterate(root, node -> (IIOMetadataNode) node.appendChild(new IIOMetadataNode("deeper")))
        .limit(100)
        .forEach(node -> node.setNodeValue("x"));
    assertThatIllegalArgumentException().isThrownBy(() -> carried(root));
  }

  @Test
  void messageStaysText() {
    WireOut out = new WireOut();
    FailureCoder.write(out, new IllegalStateException("one\n\u001B[2Jtwo"));
    assertThat(FailureCoder.read(received(out))).hasMessage("one??[2Jtwo");
  }

  private static int tagCount(int inputs, int sampleBytes) {
    WireOut out = new WireOut().putInt(2).putInt(0).putInt(0);
    List.of("prtr", "CMYK", "Lab ").forEach(out::putText);
    for (String name : Stream.of(ProfileTag.values()).flatMap(ProfileTag::signatures).toList()) {
      out.putFlag(name.equals("A2B0"));
      if (name.equals("A2B0")) {
        out.putText("mft2").putInt(inputs).putInt(3).putInt(2).putInts(new int[9]);
        out.putInt(2).putInt(2).putBytes(new byte[sampleBytes]);
      }
    }
    return ByteBuffer.wrap(ProfileBuilder.readFrom(received(out)).orElseThrow()).getInt(128);
  }

  @Test
  void profileTakesOnlyATableOfTheRightShape() {
    assertThat(tagCount(4, 2 * (8 + 48 + 6))).isEqualTo(1);
    assertThat(tagCount(4, 100)).isZero();
    assertThat(tagCount(3, 2 * (6 + 24 + 6))).isZero();
  }
}
