<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>dist</id>
  <formats>
    <format>zip</format>
    <format>dir</format>
  </formats>
  <files>
    <file>
      <source>src/main/dist/cmjoin</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
    <file>
      <source>../docs/cli.md</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
      <!-- The jars of the processor and of the Parquet module have their own copies of these. -->
      <excludes>
        <exclude>com.palantir.javapoet:*</exclude>
        <exclude>org.apache.commons:commons-math3</exclude>
        <exclude>org.apache.parquet:*</exclude>
        <exclude>io.airlift:*</exclude>
        <exclude>org.slf4j:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
