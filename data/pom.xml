<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bnode4j</groupId>
    <artifactId>bnode4j</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>data</artifactId>
  <description>Datasets and named variables, read from and written to HDF5, and tables in CSV and xlsx.</description>

  <dependencies>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
    </dependency>
    <!-- Keeps jhdf silent. An application with an SLF4J provider of its own excludes this one. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.bnode4j</groupId>
      <artifactId>testing</artifactId>
    </dependency>
  </dependencies>
</project>
