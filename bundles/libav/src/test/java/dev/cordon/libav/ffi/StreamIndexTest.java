package dev.cordon.libav.ffi;

import static org.assertj.core.api.Assertions.assertThat;

import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;

class StreamIndexTest {
  @Test
  void offsetIsTheCompilers() {
    Loader.load(AVIndexEntry.class);

    assertThat(StreamIndex.TIMESTAMP_OFFSET_BYTES)
        .isEqualTo(Loader.offsetof(AVIndexEntry.class, "timestamp"));
  }
}
