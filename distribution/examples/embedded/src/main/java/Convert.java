import dev.cordon.Cordon;

void main(String[] files) {
  try (Cordon cordon = Cordon.start()) {
    cordon.transcode(Path.of(files[0]), Path.of(files[1])).run();
  }
}
