package dev.cordon.itests.images;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Slow
class ImageSettingsTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  private static final MediaFormat PNG = MediaFormat.video(MediaTypes.IMAGE_PNG, 64, 64);

  @Test
  void keysOfVideoAreRefusedByName() {
    try (Sandbox sandbox = UPLOADS.cordon.openSandbox()) {
      assertThatThrownBy(() -> sandbox.createEncoder(PNG.with(Keys.BITRATE, 1000)))
          .hasMessageContaining("no bitrate");
      assertThatThrownBy(
              () -> sandbox.createEncoder(PNG.with(Keys.BITRATE_MODE, BitrateMode.CBR.code())))
          .hasMessageContaining("bitrate");
      assertThatThrownBy(() -> sandbox.createEncoder(PNG.with(Keys.MIRRORED, 1)))
          .hasMessageContaining("mirrored is for video");
      assertThatThrownBy(() -> sandbox.createDecoder(PNG.with(Keys.ROTATION_DEGREES, 90)))
          .hasMessageContaining("rotation-degrees is for video");
    }
  }

  @Test
  void imageThatAFileLacksIsNotCalledDamage() {
    try (Sandbox sandbox = UPLOADS.cordon.openSandbox()) {
      MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(PNG.with(Keys.IMAGE_INDEX, 3));
      decoder.offer(Packet.of(Bytes.copyOf(Uploads.fixture("moving.png")), 0, Packet.KEY_FRAME));
      assertThatThrownBy(decoder::receive).hasMessageContaining("image-index is 3");
    }
  }
}
