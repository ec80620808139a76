import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;

/** Prints the sum of a video's luma samples. */
public final class LumaSum {
  public static void main(String[] arguments) {
    long sum = 0;
    try (Cordon cordon = Cordon.start();
        FrameReader<VideoFrame> video = cordon.readVideo(Path.of(arguments[0]))) {
      for (VideoFrame frame : video) {
        Plane luma = frame.plane(0);
        for (int y = 0; y < luma.rows(); y++) {
          for (byte sample : luma.row(y).toArray(JAVA_BYTE)) {
            sum += Byte.toUnsignedInt(sample);
          }
        }
      }
    }
    System.out.println(sum);
  }
}
