package dev.cordon.rules;

import dev.cordon.descriptor.CodecDescription;

/** One demand on a codec's description. */
interface Rule {
  void check(CodecDescription codec, Setting setting, Findings findings);
}
