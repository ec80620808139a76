package dev.cordon.internal.swap;

import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.CodecChannel;
import dev.cordon.media.MediaException;

/** One open decoder that a stream may run on. */
interface Decoder {
  InstalledCodec info();

  CodecChannel channel();

  /** A muted decoder repeats another's work, so its warnings are dropped. */
  void setMuted(boolean muted);

  /** Tells the platform of this decoder's failure. */
  void reportFailure(MediaException cause);
}
