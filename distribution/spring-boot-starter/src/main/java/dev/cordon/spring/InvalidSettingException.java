package dev.cordon.spring;

import java.io.Serial;

/** A property that is no setting, or has a value that its setting does not take. */
final class InvalidSettingException extends IllegalArgumentException {
  @Serial private static final long serialVersionUID = 1;

  final String problem;
  final String remedy;

  InvalidSettingException(String problem, String remedy) {
    super(problem + ". " + remedy);
    this.problem = problem;
    this.remedy = remedy;
  }
}
