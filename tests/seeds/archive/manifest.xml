<omexManifest xmlns="http://identifiers.org/combine.specifications/omex-manifest">
<content location="." format="http://identifiers.org/combine.specifications/omex"/>
<content location="./a.xml" format="http://identifiers.org/combine.specifications/sbml" master="false"/>
<content location="/models/b%20c.ant" format="text/plain" master="true"/>
<content location="run.sedml" format="http://identifiers.org/combine.specifications/sed-ml" master="true"/>
</omexManifest>
