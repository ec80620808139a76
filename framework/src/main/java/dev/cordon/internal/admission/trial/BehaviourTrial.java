package dev.cordon.internal.admission.trial;

import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import java.util.List;

/** 5.1.10/C-1-1 and C-1-8 by behaviour: a codec can be created, and does what it claims. */
record BehaviourTrial(
    TrialWorkers workers,
    ReferenceCodecs reference,
    List<OwnClipsTrial.OwnClip> ownClips,
    InstalledCodec codec,
    boolean thorough) {
  Findings run() {
    Attempts attempts = new Attempts(codec);
    for (String type : codec.types()) {
      Edges edges = new Edges(codec.capabilities(type), thorough);
      attempts.ofType(
          type,
          codec.isEncoder()
              ? new EncoderTrial(this, edges, attempts)::run
              : new DecoderTrial(this, edges, attempts)::run);
    }
    return attempts.finish();
  }
}
