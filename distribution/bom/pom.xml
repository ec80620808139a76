<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, which would hand the versions of Cordon's own tools to whoever imports it. -->
  <groupId>dev.cordon</groupId>
  <artifactId>cordon-bom</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <name>Cordon BOM</name>
  <description>One version for all of Cordon's libraries</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-codec-spi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-security-sandbox</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-framework</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-built-in</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-drop-in</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-console</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-bellagio</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-dav1d</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-nvidia</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-vaapi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.cordon</groupId>
        <artifactId>cordon-x26x</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <!-- So that spotless:apply can pass through here. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
