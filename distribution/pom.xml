<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-distribution</artifactId>
  <name>Cordon distribution</name>
  <description>The command line and its launcher</description>

  <dependencies>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-framework</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-built-in</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- 'bundle new' copies it into a vendor's project. -->
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-kit</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-console</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- They are copied to the folder extras, and are on no class path. -->
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-extra-bellagio</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-extra-dav1d</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-extra-nvidia</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.cordon</groupId>
      <artifactId>cordon-extra-vaapi</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- What 'cordon prepare' rehearses on. -->
      <resource>
        <directory>samples</directory>
        <targetPath>dev/cordon/cli</targetPath>
        <includes>
          <include>clip.mp4</include>
        </includes>
      </resource>
      <!-- A project from the native template compiles as Cordon does. -->
      <resource>
        <directory>../.mvn</directory>
        <targetPath>dev/cordon/cli/templates/native</targetPath>
        <includes>
          <include>ForeignApi.java</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/cordon/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>extras</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>cordon-extra-bellagio,cordon-extra-dav1d,cordon-extra-nvidia,cordon-extra-vaapi,cordon-extra-x26x</includeArtifactIds>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/cordon/extras</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>index-payload</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>assemble</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy file="${project.build.directory}/${project.build.finalName}.jar" tofile="${project.build.directory}/cordon/lib/${project.artifactId}.jar"/>
                <copy todir="${project.build.directory}/cordon/bin">
                  <fileset dir="src/main/sh"/>
                </copy>
                <chmod dir="${project.build.directory}/cordon/bin" includes="*" perm="755"/>
                <checksum algorithm="SHA-256" format="MD5SUM" fileext=".sha256" forceoverwrite="true">
                  <fileset dir="${project.build.directory}/cordon/extras" includes="*.jar"/>
                </checksum>
                <copy file="src/main/karaf/features.xml" todir="${project.build.directory}" overwrite="true">
                  <filterset>
                    <filter token="version" value="${project.version}"/>
                  </filterset>
                </copy>
                <attachartifact file="${project.build.directory}/features.xml" classifier="features" type="xml"/>
                <!-- The checkout's launcher builds again when a source is newer than this. -->
                <touch file="${project.build.directory}/built"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Dwithout-gpl leaves x26x out, so that the GPL build of FFmpeg is not even downloaded. -->
    <profile>
      <id>gpl</id>
      <activation>
        <property>
          <name>!without-gpl</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.cordon</groupId>
          <artifactId>cordon-extra-x26x</artifactId>
          <version>${project.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
