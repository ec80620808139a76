package com.example;

import dev.cordon.Cordon;
import java.nio.file.Path;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The starter makes the {@code Cordon} bean from {@code cordon.*}, and closes it at the end. */
@SpringBootApplication
public class ConvertApplication {
  public static void main(String[] files) {
    SpringApplication.run(ConvertApplication.class, files);
  }

  @Bean
  CommandLineRunner convert(Cordon cordon) {
    return files -> cordon.transcode(Path.of(files[0]), Path.of(files[1])).run();
  }
}
