package dev.cordon.libav.codec;

/** A picture that a {@link PictureFilter} lays over each of its results. */
public interface Layer extends AutoCloseable {
  /** Returns the {@code AVFrame}, which stays this layer's. */
  long avFrame();

  /** Returns the filter that takes a result and then this layer, and blends them. */
  String blending();

  @Override
  void close();
}
