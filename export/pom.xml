<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bnode4j</groupId>
    <artifactId>bnode4j</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>export</artifactId>
  <description>ONNX graphs of a trained model, their manifest and their check; predictions for a file.</description>

  <dependencies>
    <dependency>
      <groupId>org.bnode4j</groupId>
      <artifactId>models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bnode4j</groupId>
      <artifactId>data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bnode4j</groupId>
      <artifactId>runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tribuo</groupId>
      <artifactId>tribuo-util-onnx</artifactId>
      <version>4.3.2</version>
    </dependency>
    <dependency>
      <groupId>org.bnode4j</groupId>
      <artifactId>testing</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The launcher's build compiles no tests, so it has no test jar to resolve. -->
    <profile>
      <id>reference-cases</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.bnode4j</groupId>
          <artifactId>models</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.snakeyaml</groupId>
          <artifactId>snakeyaml-engine</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
