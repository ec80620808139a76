<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-vendors</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-extra-nvidia</artifactId>
  <name>Cordon NVIDIA</name>
  <description>Hardware video codecs through NVDEC and NVENC (not yet run on hardware)</description>

  <dependencies>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-bundle-libav</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
