<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>cordon-extras-for-embedding</artifactId>
  <packaging>pom</packaging>
  <name>Cordon extras for embedding</name>
  <description>Each extra as a jar inside a jar, so that an application's class path has none of its classes</description>

  <modules>
    <module>bellagio</module>
    <module>dav1d</module>
    <module>nvidia</module>
    <module>vaapi</module>
    <module>x26x</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <executions>
            <execution>
              <phase>generate-resources</phase>
              <goals>
                <goal>copy-dependencies</goal>
              </goals>
              <configuration>
                <includeGroupIds>dev.cordon</includeGroupIds>
                <stripVersion>true</stripVersion>
                <outputDirectory>${payload.folder}</outputDirectory>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <configuration>
            <archive>
              <!-- The content is compressed already. -->
              <compress>false</compress>
              <!-- In an OSGi container, the framework finds the payload as its fragment's. -->
              <manifestEntries>
                <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
                <Bundle-SymbolicName>dev.cordon.${project.artifactId}</Bundle-SymbolicName>
                <Fragment-Host>dev.cordon.framework</Fragment-Host>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
