<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-built-in</artifactId>
  <name>Cordon built-in bundles</name>
  <description>The codecs and every processor's native libraries in one jar, which the framework finds on its class path or as its fragment</description>

  <dependencies>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-codecs</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-natives-linux-x86_64</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-natives-linux-aarch64</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>index-payload</id>
            <configuration>
              <target combine.self="override">
                <delete dir="${project.build.outputDirectory}"/>
                <unzip dest="${project.build.outputDirectory}">
                  <file file="${dev.cordon:cordon-codecs:jar}"/>
                  <file file="${dev.cordon:cordon-natives-linux-x86_64:jar}"/>
                  <file file="${dev.cordon:cordon-natives-linux-aarch64:jar}"/>
                  <patternset includes="META-INF/cordon/**"/>
                </unzip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
