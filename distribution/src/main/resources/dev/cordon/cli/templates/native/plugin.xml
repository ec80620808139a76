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
