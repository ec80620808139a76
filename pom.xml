<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.cordon</groupId>
  <artifactId>cordon-parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <name>Cordon</name>
  <description>Sandboxed, hot-swappable media codecs for the JVM</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>codec-spi</module>
    <module>security-sandbox</module>
    <module>framework</module>
    <module>bundles</module>
    <module>bundles/extras</module>
    <module>distribution/kit</module>
    <module>distribution/console</module>
    <module>distribution</module>
    <module>distribution/drop-in</module>
    <module>distribution/embedded</module>
    <module>distribution/micrometer</module>
    <module>distribution/spring-boot-starter</module>
    <module>distribution/spark</module>
    <module>distribution/bom</module>
    <module>distribution/examples/applications</module>
    <module>distribution/examples/spark</module>
    <module>itests</module>
    <module>itests/spark</module>
    <module>itests/console</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Unchanged sources give unchanged jars, so their unpacked copies stay valid. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <maven.compiler.release>21</maven.compiler.release>
    <java.program>${java.home}/bin/java</java.program>
    <foreign-api.folder>${maven.multiModuleProjectDirectory}/target/foreign-api</foreign-api.folder>
    <ffmpeg.version>8.1.2-1.5.14</ffmpeg.version>
    <javacpp.version>1.5.14</javacpp.version>
    <!-- JavaCPP's name for this machine. Only the tests use it. -->
    <javacpp.here>linux-x86_64</javacpp.here>
    <leptonica.version>1.87.0-${javacpp.version}</leptonica.version>
    <lwjgl.version>3.4.3</lwjgl.version>
    <felix.version>7.0.5</felix.version>
    <spark.version>4.3.0</spark.version>
    <pax-exam.version>4.14.0</pax-exam.version>
    <payload.folder>${project.build.outputDirectory}/META-INF/cordon/${project.artifactId}</payload.folder>
    <!-- Java 21 rejects the option that sets this property, and a toolchain's release is not known here. -->
    <jvm.flags>--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow</jvm.flags>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>6.1.3</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.apache.felix</groupId>
        <artifactId>org.apache.felix.framework</artifactId>
        <version>${felix.version}</version>
      </dependency>
      <dependency>
        <groupId>org.apache.felix</groupId>
        <artifactId>org.apache.felix.scr</artifactId>
        <version>2.2.18</version>
      </dependency>
      <dependency>
        <groupId>org.osgi</groupId>
        <artifactId>org.osgi.service.component</artifactId>
        <version>1.5.1</version>
      </dependency>
      <dependency>
        <groupId>org.osgi</groupId>
        <artifactId>org.osgi.service.component.annotations</artifactId>
        <version>1.5.1</version>
        <scope>provided</scope>
      </dependency>
      <dependency>
        <groupId>org.osgi</groupId>
        <artifactId>org.osgi.util.promise</artifactId>
        <version>1.3.0</version>
      </dependency>
      <dependency>
        <groupId>org.osgi</groupId>
        <artifactId>org.osgi.util.function</artifactId>
        <version>1.2.0</version>
      </dependency>
      <dependency>
        <groupId>com.twelvemonkeys.imageio</groupId>
        <artifactId>imageio-tiff</artifactId>
        <version>3.15.0</version>
      </dependency>
      <dependency>
        <groupId>net.coobird</groupId>
        <artifactId>thumbnailator</artifactId>
        <version>0.4.21</version>
        <scope>test</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <version>8.1.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.2.0</version>
          <executions>
            <!-- Lists a module's nested jars with their digests, so that no start has to hash them. -->
            <execution>
              <id>index-payload</id>
              <phase>process-resources</phase>
              <goals>
                <goal>run</goal>
              </goals>
              <configuration>
                <target>
                  <delete dir="${project.build.directory}/digests"/>
                  <delete file="${payload.folder}.sha256"/>
                  <checksum algorithm="SHA-256" format="MD5SUM" forceoverwrite="true" todir="${project.build.directory}/digests">
                    <fileset dir="${payload.folder}"/>
                  </checksum>
                  <concat destfile="${payload.folder}.sha256">
                    <sort>
                      <fileset dir="${project.build.directory}/digests"/>
                    </sort>
                  </concat>
                </target>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <proc>none</proc>
            <compilerArgs>
              <arg>-Xlint:all</arg>
              <arg>-Werror</arg>
              <!-- A JVM would generate a class for each new shape of concatenation, which slows a start. -->
              <arg>-XDstringConcat=inline</arg>
              <arg>--patch-module=java.base=${foreign-api.folder}</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>${jvm.flags}</argLine>
            <environmentVariables>
              <CORDON_HOME>${project.build.directory}/cordon-home</CORDON_HOME>
              <CORDON_AUTO_PREPARE>off</CORDON_AUTO_PREPARE>
            </environmentVariables>
            <systemPropertyVariables>
              <junit.jupiter.execution.timeout.default>120 s</junit.jupiter.execution.timeout.default>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <groupId>biz.aQute.bnd</groupId>
          <artifactId>bnd-maven-plugin</artifactId>
          <version>7.4.0</version>
          <extensions>true</extensions>
          <configuration>
            <bnd><![CDATA[
              -noextraheaders: true
              -snapshot: SNAPSHOT
              -noimportjava: true
              Import-Package: !org.jspecify.*, *
            ]]></bnd>
          </configuration>
          <executions>
            <execution>
              <id>jar</id>
              <goals>
                <goal>jar</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <!-- java.lang.foreign is a preview in Java 21. The program that this runs says how we compile against it. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>foreign-api</id>
            <inherited>false</inherited>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.program}</executable>
              <arguments>
                <argument>.mvn/ForeignApi.java</argument>
                <argument>${foreign-api.folder}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The formatter, the linter and the type checker. -Dquick leaves them out. -->
    <profile>
      <id>checked</id>
      <activation>
        <jdk>[21,)</jdk>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <proc combine.self="override"/>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-processing</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.53.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -Xep:RequireExplicitNullMarking:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:OFF -Xep:RequireExplicitNullMarking:OFF -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                  <include>examples/**/*.java</include>
                </includes>
                <googleJavaFormat>
                  <version>1.36.1</version>
                  <reflowLongStrings>true</reflowLongStrings>
                </googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>on-arm64</id>
      <activation>
        <os>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <javacpp.here>linux-arm64</javacpp.here>
      </properties>
    </profile>

    <!-- -Drelease adds the jars of sources and Javadoc, and the archive. -->
    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>release</name>
        </property>
      </activation>
      <modules>
        <module>distribution/archive</module>
      </modules>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <!-- The exported packages alone. A module with none of them gets no Javadoc. -->
              <sourceFileIncludes>
                <include>dev/cordon/*.java</include>
                <include>dev/cordon/media/*.java</include>
                <include>dev/cordon/spi/*.java</include>
                <include>dev/cordon/console/*.java</include>
                <include>dev/cordon/micrometer/*.java</include>
                <include>dev/cordon/spring/*.java</include>
                <include>dev/cordon/spark/*.java</include>
                <include>dev/cordon/kit/*.java</include>
              </sourceFileIncludes>
              <additionalOptions>
                <option>--patch-module=java.base='${foreign-api.folder}'</option>
              </additionalOptions>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <quiet>true</quiet>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Lets a Maven that runs on an older JDK build and test, without the checks above. -->
    <profile>
      <id>older-jdk</id>
      <activation>
        <jdk>(,21)</jdk>
      </activation>
      <properties>
        <!-- A bare name is looked up in the toolchain. -->
        <java.program>java</java.program>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-toolchains-plugin</artifactId>
            <version>3.2.0</version>
            <executions>
              <execution>
                <!-- Maven prints this if it finds none. -->
                <id>Cordon needs a JDK 21 or later: install one, or set JAVA_HOME to its folder</id>
                <goals>
                  <goal>select-jdk-toolchain</goal>
                </goals>
                <configuration>
                  <version>[21,)</version>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
