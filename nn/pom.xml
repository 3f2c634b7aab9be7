<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bnode4j</groupId>
    <artifactId>bnode4j</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>nn</artifactId>
  <description>Tensors, reverse-mode differentiation, layers and Adam, on exchangeable backends.</description>

  <properties>
    <!-- javac 17 always warns of an incubating module, so the check below stands in for -Werror. -->
    <lint.werror>-Xlint:cast</lint.werror>
    <lint.log>${project.build.directory}/javac.log</lint.log>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>backend-contract</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>other-jvms</id>
      <activation>
        <property>
          <name>!test</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>256-bit-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${tests.jvm} -XX:MaxVectorSize=32</argLine>
                  <test>Simd*Test</test>
                  <reportNameSuffix>256-bit</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>128-bit-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${tests.jvm} -XX:MaxVectorSize=16</argLine>
                  <test>Simd*Test</test>
                  <reportNameSuffix>128-bit</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>no-vector-module</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>-Xmx256m</argLine>
                  <test>FallbackTest</test>
                  <reportNameSuffix>no-vector-module</reportNameSuffix>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <fork>true</fork>
                  <failOnError>false</failOnError>
                  <compilerArgs combine.children="append">
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.main=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.model=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.processing=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED</arg>
                    <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED</arg>
                    <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED</arg>
                    <arg>-J-Duser.language=en</arg>
                    <arg>-J-XX:TieredStopAtLevel=1</arg>
                    <arg>-Xstdout</arg>
                    <arg>${lint.log}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>findings-are-errors</id>
                <phase>compile</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <loadfile property="findings" srcFile="${lint.log}">
                      <filterchain>
                        <linecontainsregexp negate="true">
                          <regexp pattern="^(warning: .*using incubating module|1 warning\s*$)"/>
                        </linecontainsregexp>
                      </filterchain>
                    </loadfile>
                    <fail if="findings" message="javac reports:${line.separator}${findings}"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
