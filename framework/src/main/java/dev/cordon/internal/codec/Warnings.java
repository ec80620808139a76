package dev.cordon.internal.codec;

import dev.cordon.sandbox.host.PlainText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a worker has reported as lost: plain text, each once, and not without bound. */
public final class Warnings {
  private static final int MAX_COUNT = 32;

  private final Set<String> texts = new LinkedHashSet<>();

  public synchronized void add(String text) {
    if (texts.size() < MAX_COUNT) {
      texts.add(PlainText.of(text));
    }
  }

  void addAll(List<String> reported) {
    reported.forEach(this::add);
  }

  public synchronized List<String> toList() {
    return List.copyOf(texts);
  }
}
