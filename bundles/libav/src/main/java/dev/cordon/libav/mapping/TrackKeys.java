package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Key;

/**
 * Entries about labels, subtitles and segments, which pass between the built-in containers and a
 * transcode. They are no part of the API.
 */
public final class TrackKeys {
  /** On a track: its name in a player's menu. */
  public static final Key<String> TITLE = new Key<>("engine.title", String.class);

  /** On subtitles: 1 says that they show even when subtitles are off. */
  public static final Key<Integer> IS_FORCED = new Key<>("engine.is-forced", Integer.class);

  /** On a track: FFmpeg's dispositions for a commentary, and for impaired hearing or sight. */
  public static final Key<Integer> ROLES = new Key<>("engine.roles", Integer.class);

  /** On a track of H.264: its name by RFC 6381, such as avc1.64001f. */
  public static final Key<String> CODECS_NAME = new Key<>("engine.codecs-name", String.class);

  /** On subtitles, or on a cue for a muxer: what the cues from here on need, such as styles. */
  public static final Key<Bytes> SUBTITLE_HEADER = new Key<>("engine.subtitle-header", Bytes.class);

  /** On a muxer's subtitles, or on a cue: the type of the cues from here on, which it converts. */
  public static final Key<String> CUE_TYPE = new Key<>("engine.cue-type", String.class);

  /** On a cue of WebVTT. */
  static final Key<Bytes> CUE_IDENTIFIER = new Key<>("engine.cue-identifier", Bytes.class);

  static final Key<Bytes> CUE_SETTINGS = new Key<>("engine.cue-settings", Bytes.class);

  /** On an empty packet for a muxer of MPEG-TS: a segment ends here. */
  public static final Key<Integer> ENDS_SEGMENT = new Key<>("engine.ends-segment", Integer.class);

  /** On a muxer's file for HLS: what the clock of the MPEG-TS segments reads at time zero. */
  public static final Key<Long> TRANSPORT_START_US =
      new Key<>("engine.transport-start-us", Long.class);

  private TrackKeys() {}
}
