<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cordon</groupId>
    <artifactId>cordon-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>cordon-natives</artifactId>
  <packaging>pom</packaging>
  <name>Cordon native libraries</name>
  <description>For each processor a jar, which holds the libraries of each built-in bundle under that bundle's name</description>

  <modules>
    <module>linux-x86_64</module>
    <module>linux-aarch64</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <executions>
            <execution>
              <id>natives</id>
              <phase>generate-resources</phase>
              <goals>
                <goal>run</goal>
              </goals>
              <configuration>
                <target>
                  <dependset>
                    <srcfileset dir=".." includes="pom.xml,*/pom.xml"/>
                    <srcfileset file="${maven.multiModuleProjectDirectory}/pom.xml"/>
                    <targetfileset dir="${project.build.directory}" includes="classes/**/*.jar" erroronmissingdir="false"/>
                  </dependset>
                  <!-- For arm64, the rest of FFmpeg's jar serves only libavdevice. -->
                  <zip destfile="${payload.folder}/cordon-bundle-libav.jar" filesonly="true" whenempty="fail">
                    <mappedresources>
                      <zipfileset src="${ffmpeg.jar}" includes="**/libav*.so.*,**/libsw*.so.*,**/libva*.so.*,**/libdrm.so.*" excludes="**/libavdevice*"/>
                      <flattenmapper/>
                    </mappedresources>
                    <fileset dir="${project.build.directory}/empty" erroronmissingdir="false"/>
                  </zip>
                  <zip destfile="${payload.folder}/cordon-bundle-jpeg.jar" filesonly="true" whenempty="fail">
                    <mappedresources>
                      <zipfileset src="${leptonica.jar}" includes="**/libleptonica.so.6"/>
                      <flattenmapper/>
                    </mappedresources>
                  </zip>
                  <zip destfile="${payload.folder}/cordon-bundle-opus.jar" filesonly="true" whenempty="fail">
                    <mappedresources>
                      <zipfileset src="${opus.jar}" includes="**/libopus.so"/>
                      <flattenmapper/>
                    </mappedresources>
                  </zip>
                </target>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
