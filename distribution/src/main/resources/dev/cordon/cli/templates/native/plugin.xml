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
      <!-- Builds the library for this processor, and for the other one if its cross compiler is on the PATH. -->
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
                <condition property="here" value="aarch64" else="x86_64">
                  <os arch="aarch64"/>
                </condition>
                <condition property="other" value="x86_64" else="aarch64">
                  <os arch="aarch64"/>
                </condition>
                <property name="libraries" location="${project.build.outputDirectory}/META-INF/native"/>
                <property name="options" value="-O2 -Wall -shared -fPIC src/main/c/mulaw.c"/>
                <delete dir="${libraries}"/>

                <mkdir dir="${libraries}/linux-${here}"/>
                <exec executable="cc" failonerror="true">
                  <arg line="${options} -o"/>
                  <arg file="${libraries}/linux-${here}/libmulaw.so"/>
                </exec>

                <property environment="environment"/>
                <available property="cross" file="${other}-linux-gnu-gcc" filepath="${environment.PATH}"/>
                <echo xmlns:unless="ant:unless" unless:set="cross" level="warning"
                    message="Found no ${other}-linux-gnu-gcc, so this bundle runs only on ${here}."/>
                <sequential xmlns:if="ant:if" if:set="cross">
                  <mkdir dir="${libraries}/linux-${other}"/>
                  <exec executable="${other}-linux-gnu-gcc" failonerror="true">
                    <arg line="${options} -o"/>
                    <arg file="${libraries}/linux-${other}/libmulaw.so"/>
                  </exec>
                </sequential>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
