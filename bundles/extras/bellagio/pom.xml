<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-vendors</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-extra-bellagio</artifactId>
  <name>Cordon Bellagio</name>
  <description>Decodes MP3 through OpenMAX IL, with the system's Bellagio core</description>

  <dependencies>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-bundle-omx</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
