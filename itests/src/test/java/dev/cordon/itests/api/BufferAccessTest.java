package dev.cordon.itests.api;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Product;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The accessors that need no {@code MemorySegment}, on memory that is shared with a worker. */
class BufferAccessTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private static BlockPool poolOf(Sandbox sandbox) {
    return sandbox.createEncoder(MediaFormat.audio(MediaTypes.AUDIO_FLAC, 8000, 2)).blockPool();
  }

  @Test
  void paddedPictureIsFilledAndReadBack() {
    try (Sandbox sandbox = CORDON.openSandbox();
        VideoFrame frame =
            VideoFrame.allocate(
                poolOf(sandbox), MediaFormat.rawVideo(PixelFormat.I420P10, 5, 3), 0, 0)) {
      byte[] packed = new byte[2 * (5 * 3 + 2 * 3 * 2)];
      new Random(1).nextBytes(packed);
      ByteBuffer source = ByteBuffer.allocate(packed.length + 9).put(7, packed).position(7);

      frame.copyFromBuffer(source);

      assertThat(source.remaining()).isEqualTo(2);
      assertThat(frame.toByteArray()).isEqualTo(packed);
      Plane luma = frame.plane(0);
      assertThat(luma.toByteArray()).isEqualTo(Arrays.copyOf(packed, 30));
      short firstOfLastRow = (short) ((packed[21] << 8) | (packed[20] & 0xff));
      assertThat(luma.rowBuffer(2).remaining()).isEqualTo(10);
      assertThat(luma.rowBuffer(2).getShort()).isEqualTo(firstOfLastRow);
      assertThat(luma.asBuffer().getShort(2 * luma.strideBytes())).isEqualTo(firstOfLastRow);

      ByteBuffer target = ByteBuffer.allocateDirect(packed.length + 9).position(7);
      frame.copyToBuffer(target);
      assertThat(target.remaining()).isEqualTo(2);
      assertThat(Bytes.copyOfBuffer(target.flip().position(7)).toArray()).isEqualTo(packed);
      assertThat(target.position()).isEqualTo(7);

      byte[] tooShort = new byte[packed.length - 1];
      assertThatThrownBy(() -> frame.copyToArray(tooShort)).hasMessageContaining("54 bytes");
      assertThatThrownBy(() -> frame.copyFromArray(tooShort)).hasMessageContaining("54 bytes");
      assertThat(tooShort).containsOnly(0);
      assertThat(frame.toByteArray()).isEqualTo(packed);
    }
  }

  @Test
  void samplesComeInTheirOwnType() {
    try (Sandbox sandbox = CORDON.openSandbox()) {
      BlockPool pool = poolOf(sandbox);
      AudioFrame shorts =
          AudioFrame.allocate(pool, MediaFormat.rawAudio(PcmEncoding.S16, 8000, 2), 2, 0);
      AudioFrame floats =
          AudioFrame.allocate(pool, MediaFormat.rawAudio(PcmEncoding.F32, 8000, 2), 1, 0);
      shorts.asBuffer().asShortBuffer().put(new short[] {1, -2, 300, -400});
      floats.asBuffer().putFloat(0.25f).putFloat(-1);

      assertThat(shorts.samples().toArray(JAVA_SHORT)).containsExactly(1, -2, 300, -400);
      assertThat(shorts.slice(1, 1).toShortArray()).containsExactly(300, -400);
      assertThat(floats.samples().toArray(JAVA_FLOAT)).containsExactly(0.25f, -1);
      assertThat(floats.toFloatArray()).containsExactly(0.25f, -1);
      assertThatIllegalStateException()
          .isThrownBy(shorts::toFloatArray)
          .withMessageContaining("S16");
      assertThatIllegalStateException()
          .isThrownBy(floats::toShortArray)
          .withMessageContaining("F32");
    }
  }

  @Test
  void writeToADecodersFrameThrows() {
    try (FrameReader<VideoFrame> video = CORDON.readVideo(Product.SAMPLE);
        FrameReader<AudioFrame> audio = CORDON.readAudio(Product.SAMPLE)) {
      VideoFrame picture = video.read().orElseThrow();
      AudioFrame sound = audio.read().orElseThrow();
      byte[] before = picture.toByteArray();
      Plane luma = picture.plane(0);

      for (ThrowingCallable write :
          List.<ThrowingCallable>of(
              () -> luma.asBuffer().put((byte) 1),
              () -> luma.rowBuffer(1).putLong(1),
              () -> picture.copyFromArray(new byte[before.length]),
              () -> sound.copyToBuffer(luma.asBuffer()),
              () -> sound.asBuffer().asShortBuffer().put((short) 1))) {
        assertThatThrownBy(write).isInstanceOf(ReadOnlyBufferException.class);
      }
      for (ThrowingCallable write :
          List.<ThrowingCallable>of(
              () -> luma.data().set(JAVA_BYTE, 0, (byte) 1),
              () -> sound.copyTo(luma.data()),
              () -> MemorySegment.ofBuffer(luma.asBuffer()).fill((byte) 1))) {
        // Which of the two depends on the JDK.
        assertThatThrownBy(write)
            .isInstanceOfAny(UnsupportedOperationException.class, IllegalArgumentException.class);
      }
      assertThat(picture.toByteArray()).isEqualTo(before);
    }
  }

  @Test
  void useAfterReleaseThrows() {
    VideoFrame picture;
    AudioFrame sound;
    List<ThrowingCallable> uses;
    try (FrameReader<VideoFrame> video = CORDON.readVideo(Product.SAMPLE);
        FrameReader<AudioFrame> audio = CORDON.readAudio(Product.SAMPLE)) {
      picture = video.read().orElseThrow();
      sound = audio.read().orElseThrow();
      Plane luma = picture.plane(0);
      ByteBuffer whole = luma.asBuffer();
      ByteBuffer row = luma.rowBuffer(3);
      ShortBuffer samples = sound.asBuffer().asShortBuffer();
      uses =
          List.of(
              () -> whole.get(0),
              () -> whole.slice().getLong(),
              () -> row.get(0, new byte[100]),
              () -> ByteBuffer.allocate(1000).put(row.duplicate()),
              () -> Bytes.copyOfBuffer(row),
              () -> samples.get(0),
              () -> samples.get(0, new short[100]),
              luma::toByteArray,
              sound::asBuffer,
              sound::toShortArray,
              () -> picture.copyToArray(new byte[(int) picture.sizeBytes()]));
      picture.close();
      sound.close();
      uses.forEach(use -> assertThatIllegalStateException().isThrownBy(use));
    }
    uses.forEach(use -> assertThatIllegalStateException().isThrownBy(use));
  }
}
