<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-bundles</artifactId>
  <packaging>pom</packaging>
  <name>Cordon bundles</name>
  <description>What runs in a worker</description>

  <dependencies>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-codec-spi</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
  </dependencies>

  <modules>
    <module>libav</module>
    <module>containers</module>
    <module>avc</module>
    <module>hevc</module>
    <module>av1</module>
    <module>h263</module>
    <module>mpeg4</module>
    <module>mpeg2</module>
    <module>vp9-deep</module>
    <module>vp8</module>
    <module>vp9</module>
    <module>surround</module>
    <module>lossless</module>
    <module>speech</module>
    <module>windows-media</module>
    <module>camera</module>
    <module>legacy</module>
    <module>aac</module>
    <module>amr</module>
    <module>midi</module>
    <module>aac-fdk</module>
    <module>flac</module>
    <module>mp3</module>
    <module>opus</module>
    <module>pcm</module>
    <module>vorbis</module>
    <module>jpeg</module>
    <module>png</module>
    <module>gif</module>
    <module>bmp</module>
    <module>tiff</module>
    <module>webp</module>
    <module>heif</module>
    <module>raw</module>
    <module>raw-libraw</module>
    <module>jdk</module>
    <module>omx</module>
    <module>codecs</module>
    <module>natives</module>
    <module>built-in</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
