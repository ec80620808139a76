      <!-- java.lang.foreign is a preview in Java 21. The program that this runs says how to compile against it. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.program}</executable>
              <arguments>
                <argument>.mvn/ForeignApi.java</argument>
                <argument>${project.build.directory}/foreign-api</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <compilerArgs>
            <arg>--patch-module=java.base=${project.build.directory}/foreign-api</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- Builds the library into the folder from which a worker loads it. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="libraries" location="${project.build.outputDirectory}/META-INF/native/linux-x86_64"/>
                <mkdir dir="${libraries}"/>
                <exec executable="cc" failonerror="true">
                  <arg line="-O2 -Wall -shared -fPIC src/main/c/mulaw.c -o"/>
                  <arg file="${libraries}/libmulaw.so"/>
                </exec>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
