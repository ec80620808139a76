package dev.cordon.jdk.wire;

/**
 * What a request asks for. Most stand for the method of {@code ImageReader} that has their name.
 *
 * <p>A request to an image reader goes on with its {@link ImageRequest}. The reply holds the
 * stream's position, the lowest index that can still be read, the {@link ReadEvent}s, the
 * destination's pixels if there is one, and then a failure or the result.
 */
public enum Call {
  /** Goes on with an {@link ImageSetup}, and has an empty reply. */
  SET_INPUT,
  /** Has no arguments. The reply is a failure or a {@link SoundHeader}. */
  SOUND_HEADER,
  NUM_IMAGES,
  WIDTH,
  HEIGHT,
  IS_RANDOM_ACCESS_EASY,
  ASPECT_RATIO,
  RAW_IMAGE_TYPE,
  IMAGE_TYPES,
  STREAM_METADATA,
  IMAGE_METADATA,
  READ,
  READ_RASTER,
  IS_IMAGE_TILED,
  TILE_WIDTH,
  TILE_HEIGHT,
  READ_TILE,
  NUM_THUMBNAILS,
  THUMBNAIL_WIDTH,
  THUMBNAIL_HEIGHT,
  READ_THUMBNAIL
}
