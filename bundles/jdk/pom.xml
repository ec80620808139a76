<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-bundle-jdk</artifactId>
  <name>Cordon JDK readers</name>
  <description>Runs the readers of ImageIO and Java Sound in a worker, for the drop-in</description>
</project>
