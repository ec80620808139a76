package com.example;

import dev.cordon.Cordon;
import java.nio.file.Path;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Cordon as a bean, which Spring closes at the end. */
@SpringBootApplication
public class ConvertApplication {
  public static void main(String[] files) {
    SpringApplication.run(ConvertApplication.class, files);
  }

  @Bean
  Cordon cordon() {
    return Cordon.start();
  }

  @Bean
  CommandLineRunner convert(Cordon cordon) {
    return files -> cordon.transcode(Path.of(files[0]), Path.of(files[1])).run();
  }
}
