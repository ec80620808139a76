package dev.cordon.containers;

import java.util.Map;
import java.util.Optional;

/**
 * The containers that Cordon uses, and FFmpeg's names for them. FFmpeg has hundreds more, playlists
 * among them; no file gets to pick one of those.
 */
final class ContainerNames {
  static final String MP4 = "mp4";
  static final String FRAGMENTED_MP4 = "fragmented-mp4";
  static final String MATROSKA = "matroska";
  static final String OGG = "ogg";
  static final String MPEG_TS = "mpeg-ts";
  static final String MP3 = "mp3";
  static final String ADTS = "adts";
  static final String WEBVTT = "webvtt";

  /** MPEG-TS that the host cuts into segments. */
  static final String SEGMENTED_TS = "segmented-mpeg-ts";

  private static final Map<String, String> BY_DEMUXER =
      Map.ofEntries(
          Map.entry("mov,mp4,m4a,3gp,3g2,mj2", MP4),
          Map.entry("matroska,webm", MATROSKA),
          Map.entry("ogg", "ogg"),
          Map.entry("mpegts", MPEG_TS),
          Map.entry("mpeg", "mpeg-ps"),
          Map.entry("avi", "avi"),
          Map.entry("flv", "flv"),
          Map.entry("ivf", "ivf"),
          Map.entry("wav", "wav"),
          Map.entry("w64", "wave64"),
          Map.entry("aiff", "aiff"),
          Map.entry("caf", "caf"),
          Map.entry("flac", "flac"),
          Map.entry("mp3", "mp3"),
          Map.entry("aac", "adts"),
          Map.entry("loas", "loas"),
          Map.entry("amr", "amr"),
          Map.entry("h264", "h264"),
          Map.entry("hevc", "hevc"),
          Map.entry("h263", "h263"),
          Map.entry("m4v", "mpeg4-video"),
          Map.entry("mpegvideo", "mpeg2-video"),
          Map.entry("obu", "av1"),
          Map.entry("av1", "av1-annex-b"),
          Map.entry("asf", "asf"),
          Map.entry("wtv", "wtv"),
          Map.entry("pva", "pva"),
          Map.entry("mxf", "mxf"),
          Map.entry("dv", "dv"),
          Map.entry("rm", "realmedia"),
          Map.entry("yuv4mpegpipe", "y4m"),
          Map.entry("vc1", "vc1"),
          Map.entry("vc1test", "rcv"),
          Map.entry("mjpeg", "mjpeg"),
          Map.entry("jpeg_pipe", "mjpeg"),
          Map.entry("mpjpeg", "multipart-jpeg"),
          Map.entry("dnxhd", "dnxhd"),
          Map.entry("ac3", "ac3"),
          Map.entry("eac3", "eac3"),
          Map.entry("dts", "dts"),
          Map.entry("dtshd", "dts-hd"),
          Map.entry("truehd", "truehd"),
          Map.entry("mlp", "mlp"),
          Map.entry("au", "au"),
          Map.entry("voc", "voc"),
          Map.entry("nistsphere", "sphere"),
          Map.entry("qcp", "qcp"),
          Map.entry("wv", "wavpack"),
          Map.entry("ape", "ape"),
          Map.entry("tta", "tta"),
          Map.entry("tak", "tak"),
          Map.entry("dsf", "dsf"),
          Map.entry("iff", "iff"),
          Map.entry("oma", "oma"),
          Map.entry("mpc", "musepack"),
          Map.entry("mpc8", "musepack"),
          Map.entry("vqf", "twinvq"),
          Map.entry("dss", "dss"),
          Map.entry("act", "act"),
          Map.entry("srt", "srt"),
          Map.entry("webvtt", WEBVTT),
          Map.entry("ass", "ass"),
          Map.entry("4xm", "4xm"),
          Map.entry("dfa", "dfa"),
          Map.entry("dxa", "dxa"),
          Map.entry("mv", "sgi-movie"),
          Map.entry("film_cpk", "sega-film"),
          Map.entry("pmp", "pmp"),
          Map.entry("xmv", "xmv"),
          Map.entry("alp", "alp"),
          Map.entry("iss", "iss"),
          Map.entry("pp_bnk", "pp-bnk"),
          Map.entry("bfstm", "bfstm"),
          Map.entry("brstm", "brstm"),
          Map.entry("rsd", "rsd"),
          Map.entry("wsaud", "westwood-aud"),
          Map.entry("argo_asf", "argonaut-asf"),
          Map.entry("xa", "maxis-xa"),
          Map.entry("apm", "apm"),
          Map.entry("apc", "apc"),
          Map.entry("kvag", "kvag"),
          Map.entry("redspark", "redspark"),
          Map.entry("ast", "ast"),
          Map.entry("adx", "adx"));

  private static final Map<String, String> MUXERS =
      Map.ofEntries(
          Map.entry(MP4, "mp4"),
          Map.entry(FRAGMENTED_MP4, "mp4"),
          Map.entry("m4a", "mp4"),
          Map.entry("h263", "h263"),
          Map.entry("h264", "h264"),
          Map.entry("hevc", "hevc"),
          Map.entry("mpeg2-video", "mpeg2video"),
          Map.entry("mpeg4-video", "m4v"),
          Map.entry("av1", "obu"),
          Map.entry("mov", "mov"),
          Map.entry("3gp", "3gp"),
          Map.entry(MATROSKA, "matroska"),
          Map.entry("webm", "webm"),
          Map.entry("ogg", "ogg"),
          Map.entry(MPEG_TS, "mpegts"),
          Map.entry(SEGMENTED_TS, "mpegts"),
          Map.entry("srt", "srt"),
          Map.entry(WEBVTT, "webvtt"),
          Map.entry("ass", "ass"),
          Map.entry("ivf", "ivf"),
          Map.entry("wav", "wav"),
          Map.entry("flac", "flac"),
          Map.entry("mp3", "mp3"),
          Map.entry("amr", "amr"),
          Map.entry("adts", "adts"),
          Map.entry("ac3", "ac3"),
          Map.entry("eac3", "eac3"),
          Map.entry("dts", "dts"));

  private ContainerNames() {}

  static Optional<String> ofDemuxer(String demuxer) {
    return Optional.ofNullable(BY_DEMUXER.get(demuxer));
  }

  static Optional<String> muxer(String container) {
    return Optional.ofNullable(MUXERS.get(container));
  }
}
