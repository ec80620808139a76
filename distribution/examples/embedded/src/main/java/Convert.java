import dev.cordon.Cordon;
import java.nio.file.Path;

class Convert {
  public static void main(String[] files) {
    try (Cordon cordon = Cordon.start()) {
      cordon.transcode(Path.of(files[0]), Path.of(files[1])).run();
    }
  }
}
