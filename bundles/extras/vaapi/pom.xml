<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-vendors</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-extra-vaapi</artifactId>
  <name>Cordon VA-API</name>
  <description>Hardware video codecs through VA-API (not yet run on hardware)</description>

  <dependencies>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-bundle-libav</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
